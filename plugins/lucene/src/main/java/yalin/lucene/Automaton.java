package yalin.lucene;

import static yalin.lucene.ModelReader.ANY_U16;

/** Reads letters from the end of a word. A state accepts some kinds of root, each at a cost. */
final class Automaton {
  static final int START = 0;
  static final int NONE = -1;

  private static final int ACCEPT_WIDTH = 3;

  private final KindSets kindSets;
  private final int[] edgeStarts;
  private final byte[] edgeLetters;
  private final char[] edgeTargets;
  private final char[] edgeCosts;
  private final char[] stateLists;
  private final int[] listStarts;
  private final char[] accepts;

  Automaton(ModelReader reader, String name, Alphabet alphabet, KindSets kindSets, Edits edits) {
    this.kindSets = kindSets;
    edgeStarts = reader.starts(name + ".edge_starts");
    int states = edgeStarts.length - 1;
    edgeLetters = reader.letters(name + ".edge_letters", alphabet.size());
    edgeTargets = reader.shorts(name + ".edge_targets", states);
    edgeCosts = reader.shorts(name + ".edge_costs", ANY_U16);
    stateLists = reader.shorts(name + ".state_lists", ANY_U16);
    listStarts = reader.starts(name + ".list_starts");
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
  }

  /** The edge that leaves a state with a letter, or {@link #NONE}. */
  int edge(int state, byte letter) {
    for (int edge = edgeStarts[state], end = edgeStarts[state + 1]; edge < end; edge++) {
      if (edgeLetters[edge] == letter) {
        return edge;
      }
    }
    return NONE;
  }

  int target(int edge) {
    return edgeTargets[edge];
  }

  int edgeCost(int edge) {
    return edgeCosts[edge];
  }

  boolean isAccepting(int state) {
    int list = stateLists[state];
    return listStarts[list] < listStarts[list + 1];
  }

  /** The cost of an accepting state's first accept, which is its cheapest. */
  int leastAcceptCost(int state) {
    return acceptCost(listStarts[stateLists[state]]);
  }

  /** The state's first accept of a kind, or {@link #NONE}. */
  int accept(int state, int kind) {
    int list = stateLists[state];
    for (int accept = listStarts[list], end = listStarts[list + 1]; accept < end; accept++) {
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
