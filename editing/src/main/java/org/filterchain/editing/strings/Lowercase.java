package org.filterchain.editing.strings;

import java.util.Locale;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Settings;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.StringFilterProvider;

/** {@code lowercase}: converts to lower case. */
public final class Lowercase implements StringFilterProvider {

  @Override
  public Declaration declaration() {
    return Declaration.of("lowercase", "Converts to lower case, by the same rules in every locale.")
        .withFeature(Declaration.Feature.YIELDS_NAME)
        .withExample("lowercase", "ÉTÉ\n", "été\n");
  }

  @Override
  public StringFilter stringFilter(Settings settings) {
    return CaseChange.filter(text -> text.toLowerCase(Locale.ROOT));
  }
}
