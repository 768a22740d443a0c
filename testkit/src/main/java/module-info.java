/** The contract that every provider passes. */
module org.filterchain.testkit {
  requires static org.jspecify;
  requires transitive org.filterchain;
  requires transitive org.junit.jupiter.api;

  exports org.filterchain.testkit;

  opens org.filterchain.testkit to
      org.junit.platform.commons;
}
