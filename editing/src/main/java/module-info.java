/**
 * Filters that edit parts of a file. They use only the exported API, as a third-party plugin does.
 */
module org.filterchain.editing {
  requires static org.jspecify;
  requires transitive org.filterchain;

  exports org.filterchain.editing;

  provides org.filterchain.spi.Provider with
      org.filterchain.editing.parts.Within,
      org.filterchain.editing.parts.EachMatch,
      org.filterchain.editing.ensuring.EnsureBlock,
      org.filterchain.editing.ensuring.EnsureHeader,
      org.filterchain.editing.ensuring.EnsureLine,
      org.filterchain.editing.ensuring.EnsureNewline,
      org.filterchain.editing.strings.Base64,
      org.filterchain.editing.strings.Drop,
      org.filterchain.editing.strings.Lowercase,
      org.filterchain.editing.strings.Uppercase,
      org.filterchain.editing.strings.UrlEncode;
}
