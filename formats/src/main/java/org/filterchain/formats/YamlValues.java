package org.filterchain.formats;

import java.util.Optional;
import org.filterchain.spi.Declaration;

/** {@code yamlvalues}: the values of a YAML file. */
public final class YamlValues extends ValueFormat {
  @Override
  public Declaration declaration() {
    return Declaration.of("yamlvalues", "The values of a YAML file, under dotted names.")
        .withAlias(".yml")
        .withAlias(".yaml")
        .withExample(example("v.yml", "db: {hosts: [a], version: 1.10}"));
  }

  @Override
  public Optional<ValueReader> valueReader() {
    return Optional.of(YamlReader::read);
  }
}
