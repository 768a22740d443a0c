/** The {@code scriptfilter}, on any JSR 223 engine. */
module org.filterchain.scripting {
  requires static org.jspecify;
  requires transitive org.filterchain;
  requires java.scripting;

  exports org.filterchain.scripting;

  provides org.filterchain.spi.Provider with
      org.filterchain.scripting.running.ScriptFilter;
}
