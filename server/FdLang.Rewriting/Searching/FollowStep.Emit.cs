using System.Reflection.Emit;
using FdLang.Rewriting.Compiling;
using FdLang.Rewriting.Graphs;

namespace FdLang.Rewriting.Searching;

internal sealed partial class FollowStep
{
    public Emitter EmitCost(Emitter code) => code
        .Object(this).Graph().Port(_nearSlot, _nearIndex).Int((int)_direction).Call<PortGraph>(nameof(PortGraph.Arity))
        .Call<FollowStep>(nameof(CostOf));

    public override void Emit(Emitter code, Label done)
    {
        if (code.Room <= 0 || Uses == 0)
        {
            code.Object(this).Call<FollowStep>(nameof(RunFromCompiled)).Jump(OpCodes.Brtrue, done);
            return;
        }

        var walk = code.NewLabel();
        var end = code.NewLabel();
        var port = code.Port(_nearSlot, _nearIndex).Keep<int>();
        var arity = code.Graph().Get(port).Int((int)_direction).Call<PortGraph>(nameof(PortGraph.Arity)).Keep<int>();
        code.Get(arity).Int(Machine.LongestScan).Jump(OpCodes.Ble, walk);
        code.Object(this).Get(arity).Call<FollowStep>(nameof(AvoidsWalkAtHub)).Jump(OpCodes.Brfalse, walk);
        code.Object(this).Call<FollowStep>(nameof(SearchHub)).Jump(OpCodes.Brtrue, done).Jump(OpCodes.Br, end);
        code.Mark(walk);
        if (_direction != Direction.Both)
        {
            EmitWalk(code, code.Graph().Get(port).Int(_turn).Call<PortGraph>(nameof(PortGraph.FirstEnd)).Keep<int>(), done);
        }
        else
        {
            var again = code.NewLabel();
            var side = code.Int(PortGraph.Outgoing).Keep<int>();
            code.Mark(again).Graph().Get(port).Get(side).Call<PortGraph>(nameof(PortGraph.FirstEnd));
            EmitWalk(code, code.Keep<int>(), done);
            code.Get(side).Int(PortGraph.Incoming).Set(side).Jump(OpCodes.Brfalse, again);
        }

        code.Mark(end);
    }

    private void EmitWalk(Emitter code, LocalBuilder candidate, Label done)
    {
        var test = code.NewLabel();
        var fits = code.NewLabel();
        var next = code.NewLabel();
        var end = code.NewLabel();
        var limit = code.Object(Plan).Read<SearchPlan>(nameof(SearchPlan.EdgeLimit)).Keep<int>();

        // Without its sign, None is past every limit.
        code.Mark(test).Get(candidate).Int(1).Op(OpCodes.Shr).Get(limit).Jump(OpCodes.Bge_Un, end).Spend();
        var node = code.Graph().Get(candidate).Int(_farKind).Call<PortGraph>(nameof(PortGraph.NodeOpposite)).Keep<int>();
        code.Get(node).Int(0).Jump(OpCodes.Bge, fits);
        code.Object(this).Call<FollowStep>(nameof(Miss)).Jump(OpCodes.Br, next).Mark(fits);
        foreach (var rival in Rivals)
        {
            code.Slot(rival).Get(node).Jump(OpCodes.Beq, next);
        }

        code.Get(candidate).Int(_turn).Op(OpCodes.Xor).SetSlot(_edgeSlot).SetSlot(Slot, node);
        Gate.EmitOrCall(code, done);
        code.Mark(next).Graph().Get(candidate).Call<PortGraph>(nameof(PortGraph.NextEnd)).Set(candidate);
        code.Jump(OpCodes.Br, test).Mark(end);
    }

    // A way that was cold when its caller was compiled may yet become hot.
    private bool RunFromCompiled() => Run(isOneOfMany: true);
}
