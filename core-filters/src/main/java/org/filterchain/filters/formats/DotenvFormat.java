package org.filterchain.filters.formats;

import java.util.Optional;
import org.filterchain.filters.formats.lexing.AutoQuotingEscaper;
import org.filterchain.filters.formats.shell.DotenvEscaper;
import org.filterchain.filters.formats.shell.DotenvReader;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Example;
import org.filterchain.spi.Format;
import org.filterchain.spi.TemplateEscaper;
import org.filterchain.text.StreamContext;

/** {@code dotenv}: a .env file, to write values into or to read them from. */
public final class DotenvFormat implements Format {
  @Override
  public Declaration declaration() {
    return Declaration.of("dotenv", "A .env file, to write values into or to read them from.")
        .withAlias(".env")
        .withAlias("env")
        .withExample(
            Example.of("expandproperties escape=dotenv", "TITLE=${v}", "TITLE='a b'")
                .withProperty("v", "a b"));
  }

  @Override
  public boolean claims(String fileName) {
    return FileExtensions.hasAny(fileName, "env")
        || (fileName.contains("env")
            && fileName.matches("env|env\\.local|.*\\.env[._-].*")
            && !FileExtensions.hasAny(
                fileName,
                "json jsonc yaml yml toml xml properties js mjs cjs ts sh bash sql csv html htm"));
  }

  @Override
  public Optional<Escaper> escaper(StreamContext context) {
    return Optional.of(new DotenvEscaper());
  }

  @Override
  public Optional<TemplateEscaper> templateEscaper(StreamContext context) {
    return Optional.of(new AutoQuotingEscaper<>(new DotenvEscaper()));
  }

  @Override
  public Optional<ValueReader> valueReader() {
    return Optional.of(DotenvReader.reader());
  }
}
