package org.filterchain.loading.recipes;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.filterchain.loading.units.RecipeFile;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.NestedChain;
import org.filterchain.spi.Settings;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Element;
import org.filterchain.syntax.Value;

/**
 * A provider that is written as a chain.
 *
 * @param defaults the default of each parameter that has one, in which nothing is expanded yet
 */
public record Recipe(
    RecipeFile file, Declaration declaration, Map<String, Value> defaults, List<Element> stages)
    implements FilterProvider {
  /** The name of the element that starts a recipe. */
  public static final String HEADER = "recipe";

  /** What a recipe needs beyond {@link Settings}. The binder's settings implement this too. */
  public interface Caller {
    /** Binds the stages of a recipe, with this caller's arguments. */
    NestedChain expand(Recipe recipe);
  }

  /**
   * Reads a file that {@linkplain RecipeFile#startsWithRecipe starts with the header}.
   *
   * @throws ChainException if it is malformed
   */
  public static Recipe read(RecipeFile file) throws IOException {
    Element root = file.open(Element::read);
    if (!root.is("filterchain")) {
      throw new ChainException(
          root.location(),
          "the root is <"
              + root.name()
              + "> and not <filterchain>: put it and its filters inside one");
    }
    List<Element> elements = root.children();
    RecipeHeader header = new RecipeHeader(file.name(), elements.get(0));
    if (elements.size() == 1) {
      throw new ChainException(
          elements.get(0).location(), "the recipe names no filter: add one after it");
    }
    if (elements.get(1).is("parameter")) {
      throw new ChainException(
          elements.get(1).location(),
          "parameter: it belongs inside the recipe's header: recipe SUMMARY (parameter ...)");
    }
    return new Recipe(
        file, header.declaration(), header.defaults(), elements.subList(1, elements.size()));
  }

  @Override
  public Filter filter(Settings settings) {
    return ((Caller) settings).expand(this).asFilter();
  }
}
