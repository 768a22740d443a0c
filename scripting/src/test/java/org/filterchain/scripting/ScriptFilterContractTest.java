package org.filterchain.scripting;

import org.filterchain.scripting.running.ScriptFilter;
import org.filterchain.testing.Slow;
import org.filterchain.testkit.ProviderContract;

@Slow
class ScriptFilterContractTest extends ProviderContract {
  ScriptFilterContractTest() {
    super(new ScriptFilter());
  }
}
