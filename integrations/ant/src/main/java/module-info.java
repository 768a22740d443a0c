/** Chains inside Ant and Gradle, and classes written for Ant inside chains. */
// Ant is no module. Only the antlib's element links against it, and that runs inside Ant.
@SuppressWarnings("requires-automatic")
module org.filterchain.ant {
  requires transitive org.filterchain;
  requires static ant;

  exports org.filterchain.ant;

  provides org.filterchain.foreign.ClassAdapter with
      org.filterchain.ant.bridge.AntAdapter;
}
