package com.example.texttools;

import java.util.ArrayList;
import java.util.List;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.syntax.Element;

/** A filter that is made of other filters: one {@link MaskSecrets} for each key. */
public final class MaskKeys implements FilterProvider {
  private static final Parameter<String> KEYS =
      Parameter.text("keys", "The names of the secrets, with commas between them.")
          .required()
          .positional();

  @Override
  public Declaration declaration() {
    return Declaration.of("maskkeys", "Hides the values of several keys.")
        .with(KEYS)
        .withExample(
            "maskkeys pin,token", "pin=1 user=ada token=x\n", "pin=*** user=ada token=***\n");
  }

  @Override
  public int requiredSpiVersion() {
    return 4;
  }

  @Override
  public Filter filter(Settings settings) {
    List<Element> stages = new ArrayList<>();
    for (String key : settings.get(KEYS).split(",", -1)) {
      stages.add(Element.of("masksecrets").with("key", key));
    }
    return settings.chain(stages).asFilter();
  }
}
