package org.filterchain.formats;

import java.util.Optional;
import org.filterchain.spi.Declaration;

/** {@code jsonvalues}: the values of a JSON file. */
public final class JsonValues extends ValueFormat {
  @Override
  public Declaration declaration() {
    return Declaration.of("jsonvalues", "The values of a JSON file, under dotted names.")
        .withAlias(".json")
        .withAlias(".jsonc")
        .withExample(example("v.json", "{\"db\": {\"hosts\": [\"a\"], \"version\": 1.10}}"));
  }

  @Override
  public Optional<ValueReader> valueReader() {
    return Optional.of(JsonReader::read);
  }
}
