package dev.nowait.files.plant;

import dev.nowait.files.plant.SettingsSheet.Setting;
import dev.nowait.files.table.DurationUnit;
import dev.nowait.files.table.Grid;
import dev.nowait.files.table.OrderTable;
import dev.nowait.files.table.ReadOptions;
import dev.nowait.files.table.Words;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Limits;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Phrases;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Tracking;
import dev.nowait.shop.Machine;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Order;
import dev.nowait.shop.Shift;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The set-up in a workbook's sheets of settings, machines, changeovers, shifts and downtimes. */
public final class WorkbookPlant implements Plant {
    private final List<Sheets.Part> parts;
    private final SettingsSheet settings;
    private final @Nullable OrderTable sample;

    /** A workbook that is paired with other orders has its own as a {@code sample}, which shows its stages and unit. */
    public WorkbookPlant(Sheets sheets, @Nullable OrderTable sample, ReadOptions options) {
        parts = sheets.setup();
        this.sample = sample;
        List<SettingsSheet> found =
                read(SheetKind.SETTINGS, options, (part, own) -> List.of(new SettingsSheet(part.grid(), own)));
        if (found.size() > 1) {
            throw new Refusal("several sheets hold settings; leave all but one out with --ignore");
        }
        settings = found.isEmpty() ? new SettingsSheet(new Grid(List.of(), Grid.WORKBOOK), options) : found.getFirst();
    }

    @Override
    public @Nullable String lineId() {
        return settings.text(Setting.LINE);
    }

    @Override
    public @Nullable ZoneId zone() {
        return settings.zone();
    }

    /** The plan's start, if the settings name one. */
    public @Nullable Instant start(ReadOptions options) {
        return settings.start(options.in(zone(), null));
    }

    @Override
    public Batch applyTo(Batch batch, @Nullable DurationUnit unit, ReadOptions given) {
        ReadOptions options = given.in(zone(), null);
        List<String> stages = stages(batch, options);
        Names ofStages = new Names(stages, List.of());
        List<Machine> listed = machines(ofStages::stage, options);
        List<Machine> machines = listed.isEmpty() ? Routes.machinesOf(batch.orders(), ofStages::stage) : listed;
        Names line = new Names(stages, machines);
        List<Order> orders = batch.orders().stream()
                .map(order -> line.respell(order, order.family()))
                .toList();
        DurationUnit usual = sample != null && sample.unit() != null ? sample.unit() : unit;
        List<Shift> shifts =
                read(SheetKind.SHIFTS, options, (part, own) -> EquipmentSheets.shifts(part.grid(), line, own));
        LineSetup setup = new LineSetup(
                stages,
                settings.choice(Setting.OBJECTIVE, Objective.TOTAL_FLOWTIME),
                settings.choice(Setting.TRACKING, Tracking.PLAN),
                Objects.requireNonNullElse(settings.seconds(Setting.FREEZE), 0L),
                read(SheetKind.CHANGEOVERS, options, (part, own) -> ChangeoverSheet.read(part, line, usual, own)),
                read(SheetKind.DOWNTIMES, options, (part, own) -> EquipmentSheets.downtimes(part.grid(), line, own)),
                machines,
                settings.isOn(Setting.FLEXIBLE)
                        || (machines.isEmpty()
                                && Routes.impliedBy(stages, orders).flexible()),
                shifts.isEmpty() ? null : zoneOfShifts(options),
                shifts,
                settings.seconds(Setting.MAX_EARLY),
                Objects.requireNonNullElse(settings.seconds(Setting.MOVE_COST), 0L));
        options.note(inWords(setup));
        Batch whole = new JsonPlant(batch.lineId(), setup, List.of()).applyTo(batch, unit, options);
        Long limit = settings.seconds(Setting.TIME_LIMIT);
        return limit == null ? whole : whole.withTimeLimitMs(1_000 * limit);
    }

    /** Those of the settings, else of the workbook's own orders, else of the batch, else of the machines. */
    private List<String> stages(Batch batch, ReadOptions options) {
        List<String> stages = settings.list(Setting.STAGES);
        if (stages.isEmpty() && sample != null) {
            stages = Routes.impliedBy(sample.stages(), sample.orders()).stages();
        }
        if (stages.isEmpty()) {
            stages = (batch.line() != null ? batch.line() : Routes.impliedBy(List.of(), batch.orders())).stages();
        }
        if (stages.isEmpty()) {
            stages = machines(name -> name, options).stream()
                    .flatMap(machine -> machine.stages().stream())
                    .distinct()
                    .toList();
        }
        if (stages.isEmpty() || stages.size() > Limits.STAGES) {
            throw new Refusal("a line has from 1 to " + Limits.STAGES + " stages, and the workbook names "
                    + stages.size() + "; add a sheet of orders, or list them in the setting Stages");
        }
        return stages;
    }

    private List<Machine> machines(UnaryOperator<String> spelling, ReadOptions options) {
        return read(SheetKind.MACHINES, options, (part, own) -> EquipmentSheets.machines(part.grid(), spelling, own));
    }

    private static ZoneId zoneOfShifts(ReadOptions options) {
        if (options.zone() != null) {
            return options.zone();
        }
        options.note("the shifts are read in this computer's time zone, " + ZoneId.systemDefault()
                + "; the setting Time zone names another");
        return ZoneId.systemDefault();
    }

    private String inWords(LineSetup setup) {
        List<String> names =
                parts.stream().map(part -> Words.quote(part.name())).toList();
        return "read the set-up from %s: %s, %s, %s, %s and the objective %s"
                .formatted(
                        Words.some(names),
                        Phrases.count(setup.machines().size(), "machine"),
                        Phrases.count(setup.changeovers().size(), "changeover"),
                        Phrases.count(setup.shifts().size(), "shift"),
                        Phrases.count(setup.downtimes().size(), "downtime"),
                        setup.objective());
    }

    private <T> List<T> read(
            SheetKind kind, ReadOptions options, BiFunction<Sheets.Part, ReadOptions, List<T>> reader) {
        List<T> all = new ArrayList<>();
        for (Sheets.Part part : parts) {
            if (part.kind() == kind) {
                all.addAll(Place.naming(
                        Sheets.place(part.name()), () -> reader.apply(part, Sheets.within(part.name(), options))));
            }
            if (all.size() > Limits.CHANGEOVERS) {
                throw new Refusal("the sheets of one kind hold more than the limit of "
                        + Phrases.number(Limits.CHANGEOVERS) + " entries");
            }
        }
        return all;
    }
}
