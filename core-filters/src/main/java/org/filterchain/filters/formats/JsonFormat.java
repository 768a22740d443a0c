package org.filterchain.filters.formats;

import java.util.Optional;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Example;
import org.filterchain.spi.Format;
import org.filterchain.text.StreamContext;

/** {@code json}: the inside of a JSON string. */
public final class JsonFormat implements Format {
  @Override
  public Declaration declaration() {
    return Declaration.of("json", "The inside of a JSON string.")
        .withExample(
            Example.of(
                    "expandproperties escape=json", "{\"dir\": \"${v}\"}", "{\"dir\": \"C:\\\\x\"}")
                .withProperty("v", "C:\\x"));
  }

  @Override
  public boolean claims(String fileName) {
    return Extensions.match(fileName, "json jsonc jsonl json5");
  }

  @Override
  public Optional<Escaper> escaper(StreamContext context) {
    return Optional.of((value, following) -> Backslashes.JSON.escape(value));
  }
}
