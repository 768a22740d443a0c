package com.example.texttools;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.Optional;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Example;
import org.filterchain.spi.Format;
import org.filterchain.text.StreamContext;

/** A format, which escapes values for use in a URL's query. */
public final class UrlFormat implements Format {
  @Override
  public Declaration declaration() {
    return Declaration.of("url", "A name or a value in the query of a URL.")
        .withExample(
            Example.of("expandproperties escape=url", "?q=${v}", "?q=R%26D")
                .withProperty("v", "R&D"));
  }

  @Override
  public boolean claims(String fileName) {
    return fileName.endsWith(".url");
  }

  @Override
  public Optional<Escaper> escaper(StreamContext context) {
    return Optional.of((value, following) -> URLEncoder.encode(value, UTF_8));
  }
}
