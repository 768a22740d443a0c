/** The token filter, its tokenizers and its string filters. */
module org.filterchain.tokens {
  requires static org.jspecify;
  requires transitive org.filterchain;

  exports org.filterchain.tokens;

  provides org.filterchain.spi.Provider with
      org.filterchain.tokens.splitting.FileTokenizer,
      org.filterchain.tokens.splitting.LineTokenizer,
      org.filterchain.tokens.splitting.StringTokenizer,
      org.filterchain.tokens.splitting.TokenFilter,
      org.filterchain.tokens.editing.ContainsRegex,
      org.filterchain.tokens.editing.ContainsString,
      org.filterchain.tokens.editing.DeleteCharacters,
      org.filterchain.tokens.editing.IgnoreBlank,
      org.filterchain.tokens.editing.Native2AsciiFilter,
      org.filterchain.tokens.editing.ReplaceRegex,
      org.filterchain.tokens.editing.ReplaceString,
      org.filterchain.tokens.editing.Trim,
      org.filterchain.tokens.editing.UniqFilter;
}
