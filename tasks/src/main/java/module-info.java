/** Filters files without ever damaging one, and runs the filtering part of Ant's build files. */
@SuppressWarnings("module") // The module named in the qualified export is built after this one.
module org.filterchain.tasks {
  requires static org.jspecify;
  // JNA is optional. Without it, ACLs are copied as well as the JDK alone allows.
  requires static com.sun.jna;
  requires transitive org.filterchain;

  exports org.filterchain.tasks;
  exports org.filterchain.tasks.build;

  // Not API: this changes together with the command.
  exports org.filterchain.tasks.git to
      org.filterchain.cli;
  exports org.filterchain.tasks.process to
      org.filterchain.cli;
}
