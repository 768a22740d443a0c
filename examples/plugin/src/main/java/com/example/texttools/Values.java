package com.example.texttools;

import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.NestedChain;
import org.filterchain.spi.Settings;
import org.filterchain.text.LineNumbers;
import org.filterchain.text.Lines;

/** A filter that nests other filters, and applies them to the value of each key=value line. */
public final class Values implements FilterProvider {
  @Override
  public Declaration declaration() {
    return Declaration.of("values", "Filters what follows the = of each line.")
        .withFeature(Declaration.Feature.NESTED_CHAIN)
        .withExample("values (capitalize)", "city=oslo\nend\n", "city=Oslo\nend\n");
  }

  @Override
  public Filter filter(Settings settings) {
    NestedChain nested = settings.nestedChain();
    return (in, context) -> {
      LineNumbers lines = context.lineNumbers();
      return Lines.each(
              (line, out) -> {
                int value = line.indexOf('=', 0) + 1;
                out.write(line, 0, value > 0 ? value : line.length());
                if (value > 0) {
                  nested.write(line.slice(value), lines.current(), context, out);
                }
              })
          .open(in, context);
    };
  }
}
