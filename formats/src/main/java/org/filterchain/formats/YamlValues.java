package org.filterchain.formats;

import java.util.Optional;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Example;
import org.filterchain.spi.Format;
import org.filterchain.text.StreamContext;

/** {@code yamlvalues}: the values of a YAML file. Its parser loads only once one is read. */
public final class YamlValues implements Format {
  @Override
  public Declaration declaration() {
    return Declaration.of("yamlvalues", "The values of a YAML file, under dotted names.")
        .withAlias(".yml")
        .withAlias(".yaml")
        .withExample(
            Example.of("replacetokens propertiesfile=v.yml", "@db.hosts[0]@ @db.version@", "a 1.10")
                .withFile("v.yml", "db: {hosts: [a], version: 1.10}"));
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
    return Optional.of(YamlReader::read);
  }
}
