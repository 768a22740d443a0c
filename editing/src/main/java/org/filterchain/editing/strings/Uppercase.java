package org.filterchain.editing.strings;

import java.util.Locale;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Settings;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.StringFilterProvider;

/** {@code uppercase}: converts to upper case. */
public final class Uppercase implements StringFilterProvider {

  @Override
  public Declaration declaration() {
    return Declaration.of("uppercase", "Converts to upper case, by the same rules in every locale.")
        .withFeature(Declaration.Feature.YIELDS_NAME)
        .withExample("uppercase", "Straße\n", "STRASSE\n");
  }

  @Override
  public StringFilter stringFilter(Settings settings) {
    return CaseChange.filter(text -> text.toUpperCase(Locale.ROOT));
  }
}
