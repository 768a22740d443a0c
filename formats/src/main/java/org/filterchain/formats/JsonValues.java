package org.filterchain.formats;

import java.util.Optional;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Example;
import org.filterchain.spi.Format;
import org.filterchain.text.StreamContext;

/** {@code jsonvalues}: the values of a JSON file. Its parser loads only once one is read. */
public final class JsonValues implements Format {
  @Override
  public Declaration declaration() {
    return Declaration.of("jsonvalues", "The values of a JSON file, under dotted names.")
        .withAlias(".json")
        .withAlias(".jsonc")
        .withExample(
            Example.of(
                    "replacetokens propertiesfile=v.json", "@db.hosts[0]@ @db.version@", "a 1.10")
                .withFile("v.json", "{\"db\": {\"hosts\": [\"a\"], \"version\": 1.10}}"));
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
    return Optional.of(JsonReader::read);
  }
}
