namespace Lifetime.Core

open System
open System.Collections.Concurrent
open System.Runtime.ExceptionServices
open System.Threading
open System.Threading.Tasks

/// How long work runs. No result depends on it.
[<NoEquality; NoComparison; StructuredFormatDisplay "{Display}">]
type Execution =
    {
        /// The most threads to use.
        Threads: int
        /// Stops the work with an OperationCanceledException.
        Cancellation: CancellationToken
        /// Receives the share of the work done, from 0 to 1, on any thread.
        Progress: float -> unit
    }

    /// The threads.
    override this.ToString() : string = $"up to {this.Threads} threads"

    member private this.Display: string = this.ToString()

/// Ways to run long work.
[<RequireQualifiedAccess>]
module Execution =
    /// All cores, with no cancellation and no progress.
    let standard: Execution =
        { Threads = Environment.ProcessorCount
          Cancellation = CancellationToken.None
          Progress = ignore }

    /// For work nested inside parallel work: one thread, the same cancellation, no progress.
    let internal nested (execution: Execution) = { execution with Threads = 1; Progress = ignore }

    /// Array.init on the execution's threads, reporting progress.
    let internal init (execution: Execution) (count: int) (item: int -> 'T) : 'T[] =
        let results = Array.zeroCreate count
        let finished = ref 0
        let stride = max 1 (count / 200)

        let run i =
            execution.Cancellation.ThrowIfCancellationRequested()
            results[i] <- item i
            let total = Interlocked.Increment &finished.contents

            if total % stride = 0 || total = count then
                execution.Progress(float total / float count)

        if execution.Threads <= 1 || count <= 1 then
            for i in 0 .. count - 1 do
                run i
        else
            let options =
                ParallelOptions(MaxDegreeOfParallelism = execution.Threads, CancellationToken = execution.Cancellation)

            // Parallel.For hands out ever longer ranges, which leaves a thread idle when a few items are slow.
            let runRange (first: int, next: int) =
                for i in first .. next - 1 do
                    run i

            try
                Parallel.ForEach(Partitioner.Create(0, count, stride), options, Action<int * int> runRange)
                |> ignore
            with :? AggregateException as error ->
                ExceptionDispatchInfo.Throw error.InnerExceptions[0]

        results
