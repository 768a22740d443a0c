package com.example.texttools;

import org.filterchain.testkit.ProviderContract;

class TextToolsTest extends ProviderContract {
  TextToolsTest() {
    super(new Capitalize(), new MaskKeys(), new MaskSecrets(), new Paragraphs(), new Values());
  }
}
