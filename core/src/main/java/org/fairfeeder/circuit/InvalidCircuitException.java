package org.fairfeeder.circuit;

import org.fairfeeder.text.Text;

/** Says that a circuit, or one of its elements, cannot be built or solved as given. */
public final class InvalidCircuitException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final String element;
    private final String problem;
    private final String remedy;

    /**
     * The argument {@code element} is the name of the element at fault. It is empty if no single element is at fault.
     */
    public InvalidCircuitException(String element, String problem, String remedy) {
        this.element = element;
        this.problem = problem;
        this.remedy = remedy;
    }

    @Override
    public String getMessage() {
        return located() + ". " + remedy + ".";
    }

    /** The name of the element at fault, or empty text. */
    public String element() {
        return element;
    }

    /** What is wrong. */
    public String problem() {
        return problem;
    }

    /** What is wrong, after the element's name if there is one. */
    public String located() {
        return (element.isEmpty() ? "" : Text.quoted(element) + ": ") + problem;
    }

    /** What to do about it. */
    public String remedy() {
        return remedy;
    }
}
