package dev.heddle.internal.solver.reduction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import org.junit.jupiter.api.Test;

/** The figures of the papers on high-level BMC and on caresets. */
class BlockGraphTest {
  private static final BlockGraph LOOP =
      graph(12, "0>1 1>2 1>7 2>3 2>4 3>4 4>5 4>6 7>8 7>9 8>9 9>10 9>11 5>1 6>1 10>1 11>1");

  /** The paper numbers its blocks from 1. */
  private static final BlockGraph TWO_LOOPS =
      graph(11, "0>1 0>5 1>2 1>3 2>4 3>4 5>6 5>7 6>8 7>8 4>1 4>9 4>10 8>5 8>9 8>10");

  @Test
  void waysOfUnequalLengthFillTheLevels() {
    assertThat(LOOP.reachable(15).stream().map(BitSet::cardinality))
        .containsExactly(1, 1, 2, 4, 6, 5, 3, 6, 8, 7, 7, 7, 10, 9, 9, 11);
  }

  @Test
  void twoNoOpsKeepThemSmall() {
    assertThat(LOOP.balanced().size()).isEqualTo(14);
    assertThat(LOOP.balanced().reachable(10).stream().map(BitSet::cardinality))
        .containsExactly(1, 1, 2, 4, 2, 4, 1, 2, 4, 2, 4);
  }

  @Test
  void theCaresetGoesBackFromTheError() {
    assertThat(Careset.backwards(TWO_LOOPS, block -> block == 9, 4))
        .hasToString("[{9}, {4, 8}, {2, 3, 6, 7}, {1, 5}, {0}]");
    assertThat(
            Careset.backwards(TWO_LOOPS, block -> block == 9, 7).stream()
                .mapToInt(BitSet::cardinality)
                .sum())
        .isEqualTo(18);
  }

  private static BlockGraph graph(int blocks, String edges) {
    BlockGraph graph = new BlockGraph(blocks);
    for (String edge : edges.split(" ", -1)) {
      String[] ends = edge.split(">", -1);
      graph.connect(Integer.parseInt(ends[0]), Integer.parseInt(ends[1]));
    }
    return graph;
  }
}
