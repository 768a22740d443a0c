/** Values from JSON, YAML and TOML files. */
@SuppressWarnings("requires-automatic") // tomlj has a stable name, but no module-info.
module org.filterchain.formats {
  requires static org.jspecify;
  requires org.filterchain;
  requires com.fasterxml.jackson.core;
  requires org.snakeyaml.engine;
  requires static org.tomlj; // Static, because tomlj is shaded into this jar.

  provides org.filterchain.spi.Format with
      org.filterchain.formats.JsonValues,
      org.filterchain.formats.TomlValues,
      org.filterchain.formats.YamlValues;
}
