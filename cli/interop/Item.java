import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** An element of a program, with the children of the struct that it is or refers to. */
final class Item {
    final Element element;
    final Item parent;
    final List<Item> children = new ArrayList<>();

    /** The attribute by which another element names this one, if any does. */
    String role;

    /** Where it was last written in its parameter. */
    int start;

    Item(Element element, Item parent, Map<String, Element> structs) {
        this.element = element;
        this.parent = parent;
        for (Element child : childrenOf(has("struct") ? structs.get(get("struct")) : element)) {
            children.add(new Item(child, this, structs));
        }
    }

    static List<Element> childrenOf(Element element) {
        List<Element> children = new ArrayList<>();
        for (Node node = element.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element child) {
                children.add(child);
            }
        }
        return children;
    }

    boolean has(String attribute) {
        return !get(attribute).isEmpty();
    }

    String get(String attribute) {
        return element.getAttribute(attribute);
    }

    boolean isName(String attribute) {
        return has(attribute) && !get(attribute).matches("\\d+");
    }

    String path() {
        return parent == null ? get("name") : parent.path() + "." + get("name");
    }

    /** The element that an attribute names, looked for from the parent outwards. */
    Item named(String attribute) {
        for (Item scope = parent; scope != null; scope = scope.parent) {
            Item found = scope;
            for (String name : get(attribute).split("\\.")) {
                found = found == null ? null : found.child(name);
            }
            if (found != null) {
                return found;
            }
        }
        throw new IllegalArgumentException(path() + " names nothing by its " + attribute);
    }

    private Item child(String name) {
        return children.stream().filter(it -> it.get("name").equals(name)).findFirst().orElse(null);
    }

    void assignRoles() {
        for (String attribute : List.of("count", "length", "ccsid", "offset")) {
            if (isName(attribute)) {
                named(attribute).role = attribute;
            }
        }
        children.forEach(Item::assignRoles);
    }

    /** What a count, a length or a CCSID holds. It differs by name, so that a mix-up shows. */
    int amount() {
        int seed = Math.floorMod(get("name").hashCode(), 60);
        return switch (role) {
            case "count" -> 2 + seed % 3;
            case "length" -> 4 + 2 * (seed % 5);
            case "ccsid" -> 500;
            default -> 0;
        };
    }

    int number(String attribute, int otherwise) {
        if (isName(attribute)) {
            return named(attribute).amount();
        }
        return has(attribute) ? Integer.parseInt(get(attribute)) : otherwise;
    }
}
