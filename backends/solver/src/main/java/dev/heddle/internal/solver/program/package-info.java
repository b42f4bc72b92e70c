/**
 * The intermediate form: threads of guarded events, whose terms show what each depends on. Start at
 * {@link dev.heddle.internal.solver.program.LiftedProgram}.
 *
 * <p>May use: solver.term.
 */
@NullMarked
package dev.heddle.internal.solver.program;

import org.jspecify.annotations.NullMarked;
