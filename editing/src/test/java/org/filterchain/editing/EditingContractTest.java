package org.filterchain.editing;

import org.filterchain.Registry;
import org.filterchain.spi.Provider;
import org.filterchain.spi.Registration;
import org.filterchain.testkit.ProviderContract;

class EditingContractTest extends ProviderContract {
  EditingContractTest() {
    super(
        Registry.installed().providers().stream()
            .map(Registration::provider)
            .filter(provider -> provider.getClass().getName().startsWith("org.filterchain.editing"))
            .toArray(Provider[]::new));
  }
}
