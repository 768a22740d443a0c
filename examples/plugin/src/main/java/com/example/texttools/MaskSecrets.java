package com.example.texttools;

import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.text.Block;
import org.filterchain.text.CharClass;
import org.filterchain.text.Lines;

/** A filter with parameters. It works on blocks of UTF-8 bytes, so it is as fast as a built-in. */
public final class MaskSecrets implements FilterProvider {
  private static final Parameter<String> KEY =
      Parameter.text("key", "The name of the secret.").orElse("password").positional();
  private static final Parameter<String> MASK =
      Parameter.text("mask", "What to write in its place.").orElse("***");
  private static final CharClass END_OF_VALUE = CharClass.of(" \t\r\n&");

  @Override
  public Declaration declaration() {
    return Declaration.of("masksecrets", "Hides the value of each key=value.")
        .with(KEY, MASK)
        .withExample("masksecrets token", "GET /?token=abc&page=2\n", "GET /?token=***&page=2\n");
  }

  @Override
  public Filter filter(Settings settings) {
    Block key = Block.of(settings.get(KEY) + "=");
    Block mask = Block.of(settings.get(MASK));
    return Filter.of(
        Lines.each(
            (line, out) -> {
              int at = 0;
              for (int hit; (hit = line.indexOf(key, at)) >= 0; ) {
                out.write(line, at, hit + key.length());
                out.write(mask);
                int end = END_OF_VALUE.indexIn(line, hit + key.length());
                at = end < 0 ? line.length() : end;
              }
              out.write(line, at, line.length());
            }));
  }
}
