package org.filterchain.frontend.binding;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.filterchain.engine.BoundStage;
import org.filterchain.engine.ChainOptions;
import org.filterchain.frontend.habits.ValueHabits;
import org.filterchain.frontend.tree.Scope;
import org.filterchain.loading.Catalog;
import org.filterchain.loading.LoadedService;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Element;
import org.jspecify.annotations.Nullable;

/**
 * Turns the elements of one chain into its stages, in the four steps that the package comment
 * describes. Each step returns a value that has all that the next one needs.
 */
public final class Binder {
  private Binder() {}

  /**
   * An element that was added to a builder, with the scope in which it is interpreted.
   *
   * @param isStage false if it was added only for its {@code typedef} or its ids
   */
  public record ScopedElement(Element element, Scope scope, boolean isStage) {}

  /**
   * Returns the stages that the elements describe.
   *
   * @param defaults values by parameter name, for each element that leaves that parameter unset
   * @param literalValues the properties in whose values no placeholder may be expanded
   * @throws ChainException if there is a mistake
   */
  public static List<BoundStage> bind(
      List<ScopedElement> elements,
      Catalog catalog,
      ChainOptions options,
      Map<String, String> defaults,
      Set<Map.Entry<String, String>> literalValues) {
    SettingsChecker checker = new SettingsChecker(catalog, defaults, options);
    StageConfigurer configurer =
        new StageConfigurer(
            catalog,
            new ChainClassLoaders(catalog),
            options,
            new HashSet<>(literalValues),
            new ArrayList<>(),
            new Composer(checker));
    return bind(elements, null, checker, configurer);
  }

  /** Binds a chain, or the stages that the provider {@code caller} is composed of. */
  static List<BoundStage> bind(
      List<ScopedElement> elements,
      @Nullable LoadedService caller,
      SettingsChecker checker,
      StageConfigurer configurer) {
    List<BoundStage> stages = new ArrayList<>();
    int length = 0;
    for (ChainFlattener.FlatStage written : ChainFlattener.flatten(elements)) {
      ResolvedElement resolved =
          new NameResolver(
                  configurer.catalog(), configurer.classLoaders(), written.typedefs(), caller)
              .stage(written.node());
      BoundStage stage = configurer.stage(checker.check(resolved));
      ValueHabits.checkProperties(written.node(), configurer.options().warnings());
      length = ChainFlattener.addLength(length, stage);
      stages.add(stage);
    }
    return List.copyOf(stages);
  }

  /** Returns the root of a document, if it is a chain. */
  public static Element requireChain(Element root) {
    if (!root.is("filterchain")) {
      String remedy =
          root.is("project") ? "name one chain of a build file as FILE#ID" : "put it inside one";
      throw new ChainException(
          root.location(), "the root is <" + root.name() + "> and not <filterchain>: " + remedy);
    }
    return root;
  }
}
