package org.jqdisc;

import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jqdisc.internal.action.Action;
import org.jqdisc.internal.catalog.Kinds;
import org.jqdisc.internal.classifier.Classifiers;
import org.jqdisc.internal.classifier.u32.MatchGrammar;
import org.jqdisc.internal.classifier.u32.Prefix;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.grammar.FilterGrammar;
import org.jqdisc.internal.host.NamedNamespaces;
import org.jqdisc.internal.message.Attachment;
import org.jqdisc.internal.message.NodeRequest;
import org.jqdisc.internal.message.RuleRequest;
import org.jqdisc.internal.message.Selection;
import org.jqdisc.internal.rtnl.ActionRequests;
import org.jqdisc.internal.rtnl.ChainRequests;
import org.jqdisc.internal.rtnl.FilterListings;
import org.jqdisc.internal.rtnl.FilterUpdates;
import org.jqdisc.internal.rtnl.Listings;
import org.jqdisc.internal.rtnl.NodeUpdates;
import org.jqdisc.internal.rtnl.Session;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Times;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.MaskedBytes;
import org.jqdisc.internal.wire.Verb;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** The one class of this package that names the internal ones. They in turn know only the public types. */
final class Implementation {
    static final Handle INGRESS = Attachment.INGRESS;
    static final Handle EGRESS = Attachment.EGRESS;

    private final Session session;

    Implementation(Session session) {
        this.session = session;
    }

    static Implementation open(@Nullable Path namespace) throws TrafficControlException {
        return new Implementation(Session.open(namespace));
    }

    static Path namespaceFile(String name) {
        return NamedNamespaces.file(name);
    }

    static Kind kind(String name) {
        return Kinds.named(name);
    }

    static List<Kind> kinds() {
        return List.copyOf(Kinds.all());
    }

    static Options parseOptions(boolean isClass, String words) {
        var cursor = new Words(Lexer.split(words));
        KindSpec kind = Kinds.named(cursor.argument("KIND"));
        return (isClass ? kind.classOptions() : kind.options()).parse(cursor);
    }

    static Request request(boolean isClass, String device) {
        return NodeRequest.of(isClass, device);
    }

    static Query queryAll() {
        return Selection.EVERYTHING;
    }

    static Query query(String device) {
        return Selection.of(device);
    }

    static FilterRequest filtersOfDevice(String name) {
        return RuleRequest.at(Attachment.ofDevice(name));
    }

    static FilterRequest filtersOfBlock(long index) {
        return RuleRequest.at(Attachment.ofBlock(index));
    }

    static FilterRequest parseFilter(String words) {
        return FilterGrammar.parse(new Words(Lexer.split(words)), FilterGrammar.Purpose.CONFIGURE);
    }

    static FilterRule rule(String kind) {
        return Classifiers.named(kind).rule();
    }

    static FilterRule parseRule(String words) {
        return FilterGrammar.parseRule(new Words(Lexer.split(words)));
    }

    static FilterAction parseAction(String words) {
        return Action.parseWhole(Lexer.split(words));
    }

    static FilterAction mirred(String deed, String device) {
        return Action.parseWhole(List.of("mirred", "egress", deed, "dev", device));
    }

    static List<FilterMatch> source(InetAddress network, int length) {
        return new Prefix(MaskedBytes.prefix(network.getAddress(), length)).asSource();
    }

    static List<FilterMatch> destination(InetAddress network, int length) {
        return new Prefix(MaskedBytes.prefix(network.getAddress(), length)).asDestination();
    }

    static List<FilterMatch> port(int protocol, String field, int port) {
        return MatchGrammar.port(protocol, field, port);
    }

    static String exact(Duration time) {
        return Times.exact(time);
    }

    Implementation withWarnings(Consumer<String> listener) {
        return new Implementation(session.withWarnings(listener));
    }

    void add(Request request) throws TrafficControlException {
        NodeUpdates.apply(session, Verb.ADD, (NodeRequest) request);
    }

    void change(Request request) throws TrafficControlException {
        NodeUpdates.apply(session, Verb.CHANGE, (NodeRequest) request);
    }

    void replace(Request request) throws TrafficControlException {
        NodeUpdates.apply(session, Verb.REPLACE, (NodeRequest) request);
    }

    void link(Request request) throws TrafficControlException {
        NodeUpdates.apply(session, Verb.LINK, (NodeRequest) request);
    }

    void delete(Request request) throws TrafficControlException {
        NodeUpdates.apply(session, Verb.DELETE, (NodeRequest) request);
    }

    boolean deleteIfPresent(Request request) throws TrafficControlException {
        return NodeUpdates.deleteIfPresent(session, (NodeRequest) request);
    }

    List<Qdisc> qdiscs(Query query) throws TrafficControlException {
        return Collections.unmodifiableList(Listings.qdiscs(session, (Selection) query));
    }

    List<TrafficClass> classes(Query query) throws TrafficControlException {
        return Collections.unmodifiableList(Listings.classes(session, (Selection) query));
    }

    void addFilter(FilterRequest request) throws TrafficControlException {
        FilterUpdates.apply(session, Verb.ADD, (RuleRequest) request);
    }

    void changeFilter(FilterRequest request) throws TrafficControlException {
        FilterUpdates.apply(session, Verb.CHANGE, (RuleRequest) request);
    }

    void replaceFilter(FilterRequest request) throws TrafficControlException {
        FilterUpdates.apply(session, Verb.REPLACE, (RuleRequest) request);
    }

    void deleteFilter(FilterRequest request) throws TrafficControlException {
        FilterUpdates.apply(session, Verb.DELETE, (RuleRequest) request);
    }

    boolean deleteFilterIfPresent(FilterRequest request) throws TrafficControlException {
        return FilterUpdates.deleteIfPresent(session, (RuleRequest) request);
    }

    Filter filter(FilterRequest request) throws TrafficControlException {
        return FilterListings.get(session, (RuleRequest) request);
    }

    List<Filter> filters(FilterRequest request) throws TrafficControlException {
        return Collections.unmodifiableList(FilterListings.list(session, (RuleRequest) request));
    }

    List<Filter> allFilters(String device) throws TrafficControlException {
        return Collections.unmodifiableList(FilterListings.all(session, device));
    }

    Implementation echoingFilters(Consumer<Filter> listener) {
        return new Implementation(
                session.withEcho(notice -> listener.accept(FilterListings.ofNotice(session, notice.payload()))));
    }

    void addChain(FilterRequest request) throws TrafficControlException {
        ChainRequests.apply(session, Verb.ADD, (RuleRequest) request);
    }

    void deleteChain(FilterRequest request) throws TrafficControlException {
        ChainRequests.apply(session, Verb.DELETE, (RuleRequest) request);
    }

    Chain chain(FilterRequest request) throws TrafficControlException {
        return ChainRequests.get(session, (RuleRequest) request);
    }

    List<Chain> chains(FilterRequest request) throws TrafficControlException {
        return List.copyOf(ChainRequests.list(session, (RuleRequest) request));
    }

    Implementation echoingActions(Consumer<List<FilterAction>> listener) {
        return new Implementation(session.withEcho(
                notice -> listener.accept(List.copyOf(ActionRequests.decode(session, List.of(notice))))));
    }

    void addActions(List<FilterAction> actions) throws TrafficControlException {
        ActionRequests.apply(session, Verb.ADD, actions);
    }

    void replaceActions(List<FilterAction> actions) throws TrafficControlException {
        ActionRequests.apply(session, Verb.REPLACE, actions);
    }

    void deleteActions(List<FilterActionId> ids) throws TrafficControlException {
        ActionRequests.delete(session, ids);
    }

    long flushActions(String kind) throws TrafficControlException {
        return ActionRequests.flush(session.withEcho(null), kind);
    }

    List<FilterAction> actions(List<FilterActionId> ids) throws TrafficControlException {
        return List.copyOf(ActionRequests.get(session, ids));
    }

    List<FilterAction> actions(String kind, Duration usedWithin) throws TrafficControlException {
        return List.copyOf(ActionRequests.list(session, kind, usedWithin));
    }

    void close() {
        session.close();
    }
}
