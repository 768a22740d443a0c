/** Chains inside Ant and Gradle, and classes written for Ant inside chains. */
module org.filterchain.ant {
  requires static org.jspecify;
  requires transitive org.filterchain;
  // Only the code that runs inside Ant links against it, and that code is on Ant's classpath.
  requires static ant;

  exports org.filterchain.ant;

  provides org.filterchain.frontend.foreign.ClassAdapter with
      org.filterchain.ant.bridge.AntAdapter;
}
