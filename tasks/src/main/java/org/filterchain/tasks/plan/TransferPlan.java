package org.filterchain.tasks.plan;

import java.util.List;
import org.filterchain.text.FilterException;

/**
 * The destination of each file of a task.
 *
 * @param transfers in the order of the walk, each folder before its content
 * @param failures one for each file or folder that could not be planned, and so has no transfer
 */
public record TransferPlan(List<Transfer> transfers, List<FilterException> failures) {}
