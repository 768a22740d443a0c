package org.filterchain.frontend.binding;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.filterchain.bytes.Utf8;
import org.filterchain.frontend.tree.Node;
import org.filterchain.syntax.Value;

/** The result of the third step: an element whose values are converted to their declared types. */
sealed interface CheckedElement permits CheckedElement.Declared, ResolvedElement.Foreign {
  Node node();

  Traits traits();

  /**
   * An element that has a declaration.
   *
   * @param written the unconverted value of each parameter that is set, by name
   * @param values the converted value of each parameter that is set or has a default
   * @param traits the combined traits of this element and everything inside it
   */
  record Declared(
      ResolvedElement.Declared element,
      Map<String, Value> written,
      Map<String, Object> values,
      List<Declared> nested,
      List<CheckedElement> parts,
      List<CheckedElement> stages,
      Traits traits)
      implements CheckedElement {
    @Override
    public Node node() {
      return element.node();
    }
  }

  /**
   * What the engine needs to know about a stage's settings.
   *
   * @param needsUtf8 whether a setting is not ASCII
   * @param secrets maps the expanded value of each setting that uses a property to its written form
   */
  record Traits(
      boolean needsUtf8, boolean holdsInput, boolean nestsChain, Map<String, String> secrets) {
    static Traits of(List<Traits> all) {
      Map<String, String> secrets = new HashMap<>();
      all.forEach(traits -> secrets.putAll(traits.secrets));
      return new Traits(
          all.stream().anyMatch(Traits::needsUtf8),
          all.stream().anyMatch(Traits::holdsInput),
          all.stream().anyMatch(Traits::nestsChain),
          secrets);
    }

    /**
     * Returns whether a text has a non-ASCII character. Surrogates that represent invalid bytes, as
     * from a file that was loaded without its encoding, do not count: they are written back as the
     * same bytes, and imply no encoding.
     */
    static boolean hasNonAscii(String text) {
      return text.chars().anyMatch(c -> c > 0x7F && !Utf8.isInvalidByte(c));
    }
  }
}
