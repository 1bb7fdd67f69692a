package dev.nowait.line.event;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Sentences for the planner. Past a hundred they are only counted, so that they cannot swell a schedule. */
public final class Warnings {
    private static final int KEPT = 100;

    private final List<String> sentences = new ArrayList<>();
    private long leftOut;

    public void add(String sentence) {
        if (sentences.size() < KEPT) {
            sentences.add(sentence);
        } else {
            leftOut++;
        }
    }

    /** Words it only if there is room. */
    public void add(Supplier<String> sentence) {
        add(sentences.size() < KEPT ? sentence.get() : "");
    }

    public void about(String orderId, String predicate) {
        add("Order " + Phrases.quote(orderId) + " " + predicate + ".");
    }

    public void addAll(Warnings others) {
        for (String sentence : others.sentences) {
            add(sentence);
        }
        leftOut += others.leftOut;
    }

    public List<String> toList() {
        List<String> all = new ArrayList<>(sentences);
        if (leftOut > 0) {
            all.add("Further warnings left out: " + Phrases.number(leftOut) + ".");
        }
        return all;
    }
}
