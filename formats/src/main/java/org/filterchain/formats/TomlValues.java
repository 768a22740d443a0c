package org.filterchain.formats;

import java.util.Optional;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Example;
import org.filterchain.spi.Format;
import org.filterchain.text.StreamContext;

/** {@code tomlvalues}: the values of a TOML file. Its parser loads only once one is read. */
public final class TomlValues implements Format {
  @Override
  public Declaration declaration() {
    return Declaration.of("tomlvalues", "The values of a TOML file, under dotted names.")
        .withAlias(".toml")
        .withExample(
            Example.of(
                    "replacetokens propertiesfile=v.toml", "@db.hosts[0]@ @db.version@", "a 1.10")
                .withFile("v.toml", "db = {hosts = [\"a\"], version = 1.10}"));
  }

  @Override
  public Optional<Escaper> escaper(StreamContext context) {
    return Optional.empty();
  }

  @Override
  public boolean escapes() {
    return false;
  }

  @Override
  public Optional<ValueReader> valueReader() {
    return Optional.of(TomlReader::read);
  }
}
