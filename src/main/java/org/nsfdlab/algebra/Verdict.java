package org.nsfdlab.algebra;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * The outcome of checking one claim.
 *
 * @param reason whole sentences of plain text
 * @param witness a state at which the claim fails, or empty
 */
public record Verdict(Status status, String reason, List<Double> witness) {
    public Verdict {
        witness = List.copyOf(witness);
    }

    public Verdict(Status status, String reason) {
        this(status, reason, List.of());
    }

    public static Verdict proved(String reason) {
        return new Verdict(Status.PROVED, reason);
    }

    public static Verdict sampled(String reason) {
        return new Verdict(Status.SAMPLED, reason);
    }

    public static Verdict unknown(String reason) {
        return new Verdict(Status.UNKNOWN, reason);
    }

    public static Verdict fails(String reason, List<Double> witness) {
        return new Verdict(Status.FAILS, reason, witness);
    }

    /** The weakest of several verdicts, with the reasons of all that are as weak. */
    public static Verdict all(List<Verdict> parts) {
        Status weakest = parts.stream().map(Verdict::status).reduce(Status.PROVED, Status::and);
        List<Verdict> deciding =
                parts.stream().filter(part -> part.status == weakest).toList();
        return new Verdict(
                weakest,
                deciding.stream().map(Verdict::reason).distinct().collect(Collectors.joining(" ")),
                deciding.isEmpty() ? List.of() : deciding.get(0).witness);
    }

    /** The same, with one reason for the whole if it is proved; otherwise the reasons of the weak parts stay. */
    public Verdict provedBecause(String summary) {
        return status == Status.PROVED ? proved(summary) : this;
    }

    public boolean holds() {
        return status.holds();
    }

    /** The same in every process, which an enum's own is not, so that replicas can compare fingerprints. */
    @Override
    public int hashCode() {
        return Objects.hash(status.name(), reason, witness);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Verdict that
                && status == that.status
                && reason.equals(that.reason)
                && witness.equals(that.witness);
    }
}
