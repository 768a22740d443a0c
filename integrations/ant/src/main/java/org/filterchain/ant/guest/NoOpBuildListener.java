package org.filterchain.ant.guest;

import org.apache.tools.ant.BuildEvent;
import org.apache.tools.ant.BuildListener;

/** A build listener whose methods do nothing, so that a class overrides only those it needs. */
public interface NoOpBuildListener extends BuildListener {
  @Override
  default void buildStarted(BuildEvent event) {}

  @Override
  default void buildFinished(BuildEvent event) {}

  @Override
  default void targetStarted(BuildEvent event) {}

  @Override
  default void targetFinished(BuildEvent event) {}

  @Override
  default void taskStarted(BuildEvent event) {}

  @Override
  default void taskFinished(BuildEvent event) {}

  @Override
  default void messageLogged(BuildEvent event) {}
}
