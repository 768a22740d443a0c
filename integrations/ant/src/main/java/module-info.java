/** Chains inside Ant and Gradle, and classes written for Ant inside chains. */
module org.filterchain.ant {
  requires static org.jspecify;
  requires transitive org.filterchain;
  // Only the antlib's element links against Ant, and that runs on Ant's class path.
  requires static ant;

  exports org.filterchain.ant;

  provides org.filterchain.frontend.foreign.ClassAdapter with
      org.filterchain.ant.bridge.AntAdapter;
}
