/** A sample Filterchain plugin: two filters, a tokenizer, a string filter and a format. */
module com.example.texttools {
  requires org.filterchain;

  provides org.filterchain.spi.Provider with
      com.example.texttools.Capitalize,
      com.example.texttools.MaskKeys,
      com.example.texttools.MaskSecrets,
      com.example.texttools.Paragraphs,
      com.example.texttools.Values;
  provides org.filterchain.spi.Format with
      com.example.texttools.UrlFormat;
}
