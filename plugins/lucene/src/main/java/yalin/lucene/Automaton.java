package yalin.lucene;

import static yalin.lucene.ModelReader.ANY_U16;

import java.util.function.IntUnaryOperator;

/** Reads letters from the end of a word. A state accepts some kinds of root, each at a cost. */
final class Automaton {
  static final int START = 0;
  static final int NONE = -1;

  private static final int ACCEPT_WIDTH = 3;

  // A state is the place of these fields in the graph. Its edges come right after them.
  private static final int FIRST_ACCEPT = 0;
  private static final int ACCEPTS_END = 1;
  private static final int LEAST_COST = 2;
  private static final int EDGES_END = 3;
  private static final int STATE_WIDTH = 4;

  // An edge's fields. The letter is the lowest byte.
  private static final int COST_AND_LETTER = 0;
  private static final int TARGET = 1;
  private static final int EDGE_WIDTH = 2;

  private final KindSets kindSets;
  private final char[] accepts;

  /** The file has an array for each field. Here a step reads one place in memory, and not six. */
  private final int[] graph;

  Automaton(ModelReader reader, String name, Alphabet alphabet, KindSets kindSets, Edits edits) {
    this.kindSets = kindSets;
    int[] edgeStarts = reader.starts(name + ".edge_starts");
    int states = edgeStarts.length - 1;
    byte[] edgeLetters = reader.letters(name + ".edge_letters", alphabet.size());
    char[] edgeTargets = reader.shorts(name + ".edge_targets", states);
    char[] edgeCosts = reader.shorts(name + ".edge_costs", ANY_U16);
    char[] stateLists = reader.shorts(name + ".state_lists", ANY_U16);
    int[] listStarts = reader.starts(name + ".list_starts");
    accepts = reader.shorts(name + ".accepts", kindSets.size(), ANY_U16, edits.size());

    int edges = edgeLetters.length;
    for (byte letter : edgeLetters) {
      reader.require(name + ".edge_letters", letter != 0);
    }
    reader.requireEnd(name + ".edge_starts", edgeStarts, edges);
    reader.requireEnd(name + ".list_starts", listStarts, accepts.length / ACCEPT_WIDTH);
    reader.requireBelow(name + ".state_lists", stateLists, listStarts.length - 1);
    reader.require(name, edgeTargets.length == edges && edgeCosts.length == edges);
    reader.require(name, 0 < states && states < ANY_U16 && stateLists.length == states);

    IntUnaryOperator placeOf = state -> STATE_WIDTH * state + EDGE_WIDTH * edgeStarts[state];
    graph = new int[placeOf.applyAsInt(states)];
    for (int state = 0; state < states; state++) {
      int at = placeOf.applyAsInt(state);
      graph[at + FIRST_ACCEPT] = listStarts[stateLists[state]];
      graph[at + ACCEPTS_END] = listStarts[stateLists[state] + 1];
      graph[at + LEAST_COST] = isAccepting(at) ? acceptCost(graph[at + FIRST_ACCEPT]) : 0;
      graph[at + EDGES_END] = placeOf.applyAsInt(state + 1);
      at += STATE_WIDTH;
      for (int edge = edgeStarts[state]; edge < edgeStarts[state + 1]; edge++, at += EDGE_WIDTH) {
        graph[at + COST_AND_LETTER] =
            edgeCosts[edge] << Byte.SIZE | Byte.toUnsignedInt(edgeLetters[edge]);
        graph[at + TARGET] = placeOf.applyAsInt(edgeTargets[edge]);
      }
    }
  }

  /** The edge that leaves a state with a letter, or {@link #NONE}. */
  int edge(int state, byte letter) {
    for (int edge = state + STATE_WIDTH, end = graph[state + EDGES_END];
        edge < end;
        edge += EDGE_WIDTH) {
      if ((byte) graph[edge + COST_AND_LETTER] == letter) {
        return edge;
      }
    }
    return NONE;
  }

  int target(int edge) {
    return graph[edge + TARGET];
  }

  int edgeCost(int edge) {
    return graph[edge + COST_AND_LETTER] >>> Byte.SIZE;
  }

  boolean isAccepting(int state) {
    return graph[state + FIRST_ACCEPT] < graph[state + ACCEPTS_END];
  }

  /** The cost of an accepting state's first accept, which is its cheapest. */
  int leastAcceptCost(int state) {
    return graph[state + LEAST_COST];
  }

  /** The state's first accept of a kind, or {@link #NONE}. */
  int accept(int state, int kind) {
    int end = graph[state + ACCEPTS_END];
    for (int accept = graph[state + FIRST_ACCEPT]; accept < end; accept++) {
      if (kindSets.contains(accepts[accept * ACCEPT_WIDTH], kind)) {
        return accept;
      }
    }
    return NONE;
  }

  int acceptCost(int accept) {
    return accepts[accept * ACCEPT_WIDTH + 1];
  }

  int acceptEdit(int accept) {
    return accepts[accept * ACCEPT_WIDTH + 2];
  }
}
