<?xml version="1.0" encoding="UTF-8"?>
<component-set>
  <components>
    <component>
      <role>org.apache.maven.AbstractMavenLifecycleParticipant</role>
      <role-hint>filterchain</role-hint>
      <implementation>org.filterchain.maven.lifecycle.ExecutionReplacer</implementation>
    </component>
  </components>
</component-set>
