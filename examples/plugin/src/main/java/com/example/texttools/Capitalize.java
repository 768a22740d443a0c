package com.example.texttools;

import org.filterchain.spi.Declaration;
import org.filterchain.spi.Settings;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.StringFilterProvider;

/** The simplest kind of plugin: a string filter, written as a function from String to String. */
public final class Capitalize implements StringFilterProvider {
  @Override
  public Declaration declaration() {
    return Declaration.of("capitalize", "Makes the first letter of each token a capital.")
        .withExample("capitalize", "hello world\n", "Hello world\n");
  }

  @Override
  public StringFilter stringFilter(Settings settings) {
    return StringFilter.of(
        token ->
            token.isEmpty() ? token : Character.toTitleCase(token.charAt(0)) + token.substring(1));
  }
}
