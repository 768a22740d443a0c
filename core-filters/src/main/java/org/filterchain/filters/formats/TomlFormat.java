package org.filterchain.filters.formats;

import java.util.Optional;
import org.filterchain.filters.formats.data.TomlEscaper;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Example;
import org.filterchain.spi.Format;
import org.filterchain.text.StreamContext;

/** {@code toml}: TOML. The escaping depends on the quotes around a placeholder. */
public final class TomlFormat implements Format {
  @Override
  public Declaration declaration() {
    return Declaration.of("toml", "TOML. The escaping depends on the quotes around a placeholder.")
        .withExample(
            Example.of("expandproperties escape=toml", "dir = ${v}", "dir = \"C:\\\\x\"")
                .withProperty("v", "C:\\x"));
  }

  @Override
  public boolean claims(String fileName) {
    return FileExtensions.hasAny(fileName, "toml") || fileName.equals("pipfile");
  }

  @Override
  public Optional<Escaper> escaper(StreamContext context) {
    return Optional.of(new TomlEscaper());
  }
}
