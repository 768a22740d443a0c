package org.filterchain.formats;

import java.util.Optional;
import org.filterchain.spi.Declaration;

/** {@code tomlvalues}: the values of a TOML file. */
public final class TomlValues extends ValueFormat {
  @Override
  public Declaration declaration() {
    return Declaration.of("tomlvalues", "The values of a TOML file, under dotted names.")
        .withAlias(".toml")
        .withExample(example("v.toml", "db = {hosts = [\"a\"], version = 1.10}"));
  }

  @Override
  public Optional<ValueReader> valueReader() {
    return Optional.of(TomlReader::read);
  }
}
