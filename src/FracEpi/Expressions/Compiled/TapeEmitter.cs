using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace FracEpi.Expressions.Compiled;

/// <summary>Turns a tape's body into a method, in which the operations inline to SIMD and stay in registers.</summary>
internal static class TapeEmitter
{
    // The runtime stops inlining in a longer method, and interpreting is then faster.
    private const int MostInstructions = 250;

    public delegate void Code(ref double registers);

    public static Code? Emit(Tape tape)
    {
        if (!RuntimeFeature.IsDynamicCodeCompiled || tape.Body.Count > MostInstructions
            || tape.Body.Exists(i => i.Operation is Operation.Call))
        {
            return null;
        }

        // A delegate closed over a first argument is called more cheaply than a static one.
        var method = new DynamicMethod(
            "Tape", null, [typeof(Tape), typeof(double).MakeByRefType()], typeof(Tape), skipVisibility: true);
        ILGenerator il = method.GetILGenerator();
        var locals = new Dictionary<int, LocalBuilder>();
        foreach (Instruction instruction in tape.Body)
        {
            bool isOutput = instruction.Operation is Operation.Copy;
            if (isOutput) Address(instruction.Target);
            MethodInfo operation = typeof(Operations).GetMethod(instruction.Operation.ToString())!;
            int[] operands = [instruction.A, instruction.B, instruction.C];
            foreach (int operand in operands[..operation.GetParameters().Length]) Load(operand);
            il.Emit(OpCodes.Call, operation);
            if (isOutput) il.Emit(OpCodes.Stobj, typeof(Lanes));
            else il.Emit(OpCodes.Stloc, locals[instruction.Target] = il.DeclareLocal(typeof(Lanes)));
        }
        il.Emit(OpCodes.Ret);
        return method.CreateDelegate<Code>(tape);

        void Address(int register)
        {
            il.Emit(OpCodes.Ldarg_1);
            il.Emit(OpCodes.Ldc_I4, register * Unsafe.SizeOf<Lanes>());
            il.Emit(OpCodes.Add);
        }

        void Load(int register)
        {
            if (locals.TryGetValue(register, out LocalBuilder? local))
            {
                il.Emit(OpCodes.Ldloc, local);
                return;
            }
            Address(register);
            il.Emit(OpCodes.Ldobj, typeof(Lanes));
        }
    }
}
