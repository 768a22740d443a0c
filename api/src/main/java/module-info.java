/**
 * Filter chains for text. Start at {@link org.filterchain.Chain} to run one, and at {@link
 * org.filterchain.spi.Provider} to publish a filter.
 */
@SuppressWarnings("module") // The modules named in qualified exports are built after this one.
module org.filterchain {
  requires static org.jspecify;
  requires java.xml;

  exports org.filterchain;
  exports org.filterchain.regex;
  exports org.filterchain.spi;
  exports org.filterchain.syntax;
  exports org.filterchain.text;

  // Not API: these change together with the modules that they are exported to.
  exports org.filterchain.frontend.foreign to
      org.filterchain.ant;
  exports org.filterchain.installation to
      org.filterchain.ant,
      org.filterchain.cli;
  exports org.filterchain.loading.units to
      org.filterchain.cli;
  exports org.filterchain.placeholders to
      org.filterchain.filters;
  exports org.filterchain.messages to
      org.filterchain.tasks,
      org.filterchain.cli;
  exports org.filterchain.frontend.literals to
      org.filterchain.tasks,
      org.filterchain.cli;
  exports org.filterchain.encoding to
      org.filterchain.tasks;
  exports org.filterchain.frontend.globs to
      org.filterchain.tasks,
      org.filterchain.cli;
  exports org.filterchain.frontend.tree to
      org.filterchain.tasks;
  exports org.filterchain.frontend.trust to
      org.filterchain.tasks;
  exports org.filterchain.frontend.types to
      org.filterchain.tasks;
  exports org.filterchain.frontend.values to
      org.filterchain.tasks;

  uses org.filterchain.spi.Provider;
  uses org.filterchain.spi.Format;
  uses org.filterchain.frontend.foreign.ClassAdapter;
  uses org.filterchain.installation.Downloader;
}
