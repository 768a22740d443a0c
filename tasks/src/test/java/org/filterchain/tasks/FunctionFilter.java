package org.filterchain.tasks;

import java.util.function.Function;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Settings;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.StringFilterProvider;

/** A filter that runs a test's function on each line, so that the test can act in mid-run. */
record FunctionFilter(Function<String, String> function) implements StringFilterProvider {
  static Tasks tasks(Function<String, String> function) {
    Registry registry = Registry.builder().add(new FunctionFilter(function)).build();
    return Tasks.of(Chain.builder(registry).addPipe("subject").build());
  }

  @Override
  public Declaration declaration() {
    return Declaration.of("subject", "Runs the test's function.");
  }

  @Override
  public StringFilter stringFilter(Settings settings) {
    return StringFilter.of(function);
  }
}
