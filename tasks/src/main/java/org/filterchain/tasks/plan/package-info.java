/**
 * The second step of a task: gives each file its destination, and refuses a plan that would lose a
 * file. Nothing is written here.
 *
 * <p>Start at {@link org.filterchain.tasks.plan.TransferPlanner}. It walks the trees, each a {@code
 * MappedTree} that may rename its files, and returns a {@link
 * org.filterchain.tasks.plan.TransferPlan} with a {@link org.filterchain.tasks.plan.Transfer} for
 * each file, folder and symlink. {@link org.filterchain.tasks.plan.Collisions} finds the transfers
 * that conflict.
 */
@NullMarked
package org.filterchain.tasks.plan;

import org.jspecify.annotations.NullMarked;
