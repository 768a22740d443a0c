/** The contract tests that every provider and format must pass. */
module org.filterchain.testkit {
  requires static org.jspecify;
  requires transitive org.filterchain;
  requires transitive org.junit.jupiter.api;

  exports org.filterchain.testkit;

  opens org.filterchain.testkit to
      org.junit.platform.commons;
}
