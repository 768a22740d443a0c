/** Filters files without ever damaging one, and runs the filtering part of Ant's build files. */
module org.filterchain.tasks {
  requires static org.jspecify;
  requires transitive org.filterchain;

  exports org.filterchain.tasks;
  exports org.filterchain.tasks.build;
}
