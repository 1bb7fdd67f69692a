package dev.nowait.line;

import java.util.ArrayList;
import java.util.List;

/** Sentences for the planner. Past a hundred they are only counted, so that they cannot swell a schedule. */
final class Warnings {
    private static final int KEPT = 100;

    private final List<String> sentences = new ArrayList<>();
    private long leftOut;

    void add(String sentence) {
        if (sentences.size() < KEPT) {
            sentences.add(sentence);
        } else {
            leftOut++;
        }
    }

    void about(String orderId, String predicate) {
        add("Order " + Fields.quote(orderId) + " " + predicate + ".");
    }

    void addAll(Warnings others) {
        for (String sentence : others.sentences) {
            add(sentence);
        }
        leftOut += others.leftOut;
    }

    List<String> toList() {
        List<String> all = new ArrayList<>(sentences);
        if (leftOut > 0) {
            all.add("Further warnings left out: " + Fields.number(leftOut) + ".");
        }
        return all;
    }
}
