package org.filterchain.filters.formats;

import java.util.Optional;
import org.filterchain.filters.formats.data.YamlEscaper;
import org.filterchain.filters.formats.data.YamlTemplateEscaper;
import org.filterchain.placeholders.GuessableFormat;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Example;
import org.filterchain.spi.TemplateEscaper;
import org.filterchain.text.StreamContext;

/** {@code yaml}: a YAML scalar. The escaping depends on the quotes around a placeholder. */
public final class YamlFormat implements GuessableFormat {
  @Override
  public Declaration declaration() {
    return Declaration.of(
            "yaml", "A YAML scalar. The escaping depends on the quotes around a placeholder.")
        .withExample(
            Example.of("expandproperties escape=yaml", "title: ${v}\n", "title: \"a: b\"\n")
                .withProperty("v", "a: b"));
  }

  @Override
  public boolean claims(String fileName) {
    return FileExtensions.hasAny(fileName, "yaml yml");
  }

  @Override
  public Optional<Escaper> escaper(StreamContext context) {
    return Optional.of(new YamlEscaper());
  }

  @Override
  public Optional<TemplateEscaper> templateEscaper(StreamContext context) {
    return Optional.of(new YamlTemplateEscaper(/* isTolerant= */ false));
  }

  @Override
  public TemplateEscaper tolerantEscaper() {
    return new YamlTemplateEscaper(/* isTolerant= */ true);
  }

  @Override
  public Evidence evidenceIn(String line, String previous) {
    return LineEvidence.ofYaml(line, previous);
  }
}
