package org.filterchain.filters.formats;

import java.util.Optional;
import org.filterchain.filters.formats.data.JsonEscaper;
import org.filterchain.placeholders.GuessableFormat;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Example;
import org.filterchain.spi.TemplateEscaper;
import org.filterchain.text.StreamContext;

/** {@code json}: JSON. Outside quotes, a value that is not JSON already becomes a string. */
public final class JsonFormat implements GuessableFormat {
  @Override
  public Declaration declaration() {
    return Declaration.of(
            "json", "JSON. Outside quotes, a value that is not JSON already becomes a string.")
        .withExample(
            Example.of(
                    "expandproperties escape=json", "{\"dir\": \"${v}\"}", "{\"dir\": \"C:\\\\x\"}")
                .withProperty("v", "C:\\x"));
  }

  @Override
  public boolean claims(String fileName) {
    return FileExtensions.hasAny(
            fileName, "json jsonc jsonl json5 ndjson geojson webmanifest avsc ipynb")
        || fileName.matches("\\.(babel|eslint|swc)rc");
  }

  @Override
  public Optional<Escaper> escaper(StreamContext context) {
    return Optional.of(new JsonEscaper(/* isTolerant= */ false));
  }

  @Override
  public TemplateEscaper tolerantEscaper() {
    return new JsonEscaper(/* isTolerant= */ true);
  }

  @Override
  public Evidence evidenceIn(String line, String previous) {
    return LineEvidence.ofJson(line, previous);
  }
}
