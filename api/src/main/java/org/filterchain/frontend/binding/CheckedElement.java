package org.filterchain.frontend.binding;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.filterchain.bytes.Utf8;
import org.filterchain.frontend.tree.Node;
import org.filterchain.syntax.Value;

/** An element whose values are all of the declared types. */
sealed interface CheckedElement permits CheckedElement.Declared, ResolvedElement.Foreign {
  Node node();

  Traits traits();

  /**
   * An element that a declaration describes.
   *
   * @param written each parameter that is set, by name
   * @param values each parameter that is set or has a default, converted
   * @param traits those of this element and all inside it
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
   * What the engine has to know of a stage's settings.
   *
   * @param needsUtf8 whether one of them is not ASCII
   * @param secrets each that a property filled, with how it was written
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

    /** A stray byte, as from a file that was loaded without its encoding, is just that byte. */
    static boolean hasNonAscii(String text) {
      return text.chars().anyMatch(c -> c > 0x7F && !Utf8.isInvalidByte(c));
    }
  }
}
