using MediatR;

namespace FdLang.Workbench.Requests;

/// <summary>A handler that only computes. It runs on the caller's thread, so the caller decides what waits for it.</summary>
internal abstract class UseCase<TRequest, TResult> : IRequestHandler<TRequest, TResult>
    where TRequest : IRequest<TResult>
{
    public Task<TResult> Handle(TRequest request, CancellationToken cancellationToken) =>
        Task.FromResult(Answer(request, cancellationToken));

    protected abstract TResult Answer(TRequest request, CancellationToken cancellation);
}
